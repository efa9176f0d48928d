import { parseProblem } from '@nagumo/equations';
import { models } from '@nagumo/models';
import { Tabs } from './page/tabs.js';
import { compute } from './worker/client.js';

const link = new URLSearchParams(location.hash.slice(1));
const model = models.find(({ name }) => name === link.get('model')) ?? models[0];
const openText = (text: string, view?: string): void =>
  tabs.show({ name: model.name, text, problem: parseProblem(text) }, view);
const tabs = new Tabs({ compute, openText }, () => undefined);
openText(model.text, link.get('view') ?? model.command);
