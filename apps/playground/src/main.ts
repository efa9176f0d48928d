import { byId, download } from './page/dom.js';
import { setUpGallery } from './page/gallery.js';
import { fragmentOf, MOST_BYTES, readLink } from './page/link.js';
import { errorNotice, showNotices } from './page/notices.js';
import { Workbench } from './page/workbench.js';

/** Browsers refuse an address that changes too often. */
const MILLISECONDS_BETWEEN_ADDRESSES = 400;

let addressTimer: ReturnType<typeof setTimeout> | undefined;
/** Counts the links followed, so that work for an earlier one is dropped. */
let visit = 0;

const workbench = new Workbench(() => {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => void keepInAddress(), MILLISECONDS_BETWEEN_ADDRESSES);
});

/** The address always holds the editor's text, so that neither a reload nor Back loses it. */
async function keepInAddress(): Promise<void> {
  const [{ link }, begun] = [workbench, visit];
  if (link.text === '') return;
  const fragment = await fragmentOf(link);
  if (visit === begun) history.replaceState(null, '', fragment);
}

async function followAddress(address: string): Promise<void> {
  const begun = ++visit;
  clearTimeout(addressTimer);
  showNotices('page-notices', []);
  try {
    const link = await readLink(new URL(address).hash);
    if (visit === begun) workbench.load(link);
  } catch (error) {
    showNotices('page-notices', [errorNotice(error)]);
  }
}

async function openText(text: string): Promise<void> {
  await keepInAddress();
  location.hash = await fragmentOf({ text });
}

async function openFile(input: HTMLInputElement): Promise<void> {
  const file = input.files?.[0];
  input.value = '';
  if (!file) return;
  if (file.size <= MOST_BYTES) return openText(await file.text());
  showNotices('page-notices', [errorNotice(`${file.name} is longer than 1 MiB.`)]);
}

async function copyLink(button: HTMLElement): Promise<void> {
  const fragment = await fragmentOf(workbench.link, true);
  try {
    await navigator.clipboard.writeText(new URL(fragment, location.href).href);
    button.textContent = 'Copied';
    setTimeout(() => (button.textContent = 'Copy link'), 2000);
  } catch {
    const text = 'The browser did not allow copying. The address of this page is the link.';
    showNotices('page-notices', [{ kind: 'note', text }]);
  }
}

const fileInput = byId<HTMLInputElement>('file');
fileInput.addEventListener('change', () => void openFile(fileInput));
byId('open-file').addEventListener('click', () => fileInput.click());
byId('save-file').addEventListener('click', () =>
  download(`${workbench.open?.name ?? 'problem'}.yaml`, new Blob([workbench.link.text])),
);
byId('copy-link').addEventListener('click', () => void copyLink(byId('copy-link')));
byId('open-gallery').addEventListener('click', () => void keepInAddress());
setUpGallery();
addEventListener('hashchange', ({ newURL }) => void followAddress(newURL));
void followAddress(location.href);
