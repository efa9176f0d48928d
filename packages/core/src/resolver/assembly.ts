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
      onClose: (release) => this.releases.push(release),
    };
  }

  get<Value>(capability: Capability<Value>): Value {
    if (!this.values.has(capability.name)) this.values.set(capability.name, this.build(capability));
    return this.values.get(capability.name) as Value;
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
