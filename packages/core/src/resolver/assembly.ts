import type { Memory } from '../contracts/checkpoint.js';
import type { Problem } from '../contracts/problem.js';
import type { Capability } from './capability.js';
import type { CreateContext } from './provider.js';
import { checkContext, supplierOf, type Draft } from './search.js';

/** Builds the parts of a plan, each once and only when it is needed. */
export class Assembly {
  readonly figures: Record<string, number> = {};
  private readonly values = new Map<string, unknown>();
  private readonly offers = new Map<string, () => unknown>();
  private readonly releases: (() => void)[] = [];
  /** By the capability that was being built, so that they go when it does. */
  private readonly keepers = new Map<string, ((memory: Memory) => void)[]>();
  private readonly building: string[] = [];
  private remembersLate = false;
  private readonly context: CreateContext;

  constructor(
    problem: Problem,
    private draft: Draft,
    warn: (message: string) => void,
  ) {
    this.context = {
      problem,
      factsOf: (capability) => checkContext(problem, this.draft).factsOf(capability),
      get: (capability) => this.get(capability),
      offer: ({ name }, create) => this.offers.set(name, create),
      warn,
      report: (name, value) => (this.figures[name] = value),
      remember: (keep) => {
        const keepers = this.keepers.get(this.building.at(-1) ?? '');
        this.remembersLate ||= !keepers;
        keepers?.push(keep);
      },
      onClose: (release) => this.releases.push(release),
    };
  }

  get<Value>(capability: Capability<Value>): Value {
    const { name } = capability;
    if (!this.values.has(name)) {
      this.keepers.set(name, []);
      this.building.push(name);
      this.values.set(name, this.build(capability));
      this.building.pop();
    }
    return this.values.get(name) as Value;
  }

  remember(memory: Memory): void {
    if (this.remembersLate) throw new Error('`remember` must be called while a part is built.');
    Object.assign(this.figures, memory.keep({ figures: this.figures }).figures);
    for (const [name, keepers] of this.keepers) {
      if (this.values.has(name)) keepers.forEach((keep, i) => keep(memory.part(`${name} ${i}`)));
    }
  }

  /** Changes to another plan, and keeps the parts that it has in common with this one. */
  adopt(draft: Draft): void {
    for (const { provider } of this.draft) {
      if (draft.some((choice) => choice.provider === provider)) continue;
      for (const { name } of [provider.provides, ...(provider.offers ?? [])])
        this.values.delete(name);
    }
    this.draft = draft;
  }

  close(): void {
    for (const release of this.releases.splice(0).reverse()) release();
  }

  private build(capability: Capability): unknown {
    const provider = supplierOf(this.draft, capability)?.provider;
    if (!provider) throw new Error(`"${capability.name}" was used but not declared as a need.`);
    if (provider.provides.name === capability.name) return provider.create(this.context);

    this.get(provider.provides);
    const create = this.offers.get(capability.name);
    if (!create)
      throw new Error(`${provider.name} declared "${capability.name}" but did not offer it.`);
    return create();
  }
}
