// Takes the place of jsonld's own resolver, whose cache is shared with whatever else in the program uses jsonld, and
// which spends most of a verification on deep copies of contexts. It leans on the inside of jsonld 9.0.0, so that
// version is pinned. A fault here cannot make a forgery pass: only signed text is read (signed-graph.ts).
import { isObject, type JsonObject } from '../../encoding/json.js';
import { signatureNotChecked } from '../messages/failures.js';

const MAX_INCLUSIONS = 100;

interface ActiveContext {
  mappings: Map<string, unknown>;
  protected: object;
  inverse: null;
  previousContext?: ActiveContext;
  copyOf?: ActiveContext;
  clone(this: ActiveContext): ActiveContext;
  revertToPreviousContext(this: ActiveContext): ActiveContext;
}

interface Processed {
  context?: ActiveContext;
}

/** jsonld never changes a term's definition, nor a context that it has finished, so both can be shared. */
const SHARING: Pick<ActiveContext, 'clone' | 'revertToPreviousContext'> = {
  clone() {
    return { ...this, mappings: new Map(this.mappings), protected: { ...this.protected }, inverse: null, copyOf: this };
  },
  revertToPreviousContext() {
    return this.previousContext ?? this;
  },
};

/** A context's text, and what it has made of each active context that it was applied to. */
class ResolvedContext {
  private readonly applied = new WeakMap<ActiveContext, Processed>();
  private readonly appliedByType = new WeakMap<ActiveContext, Processed>();

  constructor(readonly document: unknown) {}

  getProcessed(active: ActiveContext): Processed | undefined {
    const [results, key] = this.placeOf(active);
    return results.get(key);
  }

  setProcessed(active: ActiveContext, processed: Processed): void {
    if (processed.context) Object.assign(processed.context, SHARING, { copyOf: undefined });
    const [results, key] = this.placeOf(active);
    results.set(key, processed);
  }

  /** A type's context is applied to a fresh copy that leads back to its original, which is the same every time. */
  private placeOf(active: ActiveContext): [WeakMap<ActiveContext, Processed>, ActiveContext] {
    const { copyOf, previousContext } = active;
    return copyOf && copyOf === previousContext ? [this.appliedByType, copyOf] : [this.applied, active];
  }
}

const resolvedContexts = new WeakMap<object, ResolvedContext>();

export function contextResolver(load: (url: string) => Promise<JsonObject>): object {
  async function resolve({ context }: { context: unknown }): Promise<ResolvedContext[]> {
    const resolved: ResolvedContext[] = [];
    const waiting = itemsOf(context);
    for (let steps = 0; waiting.length > 0; steps += 1) {
      if (steps > MAX_INCLUSIONS) throw signatureNotChecked(`The credential has more than ${MAX_INCLUSIONS} contexts.`);
      const item = waiting.shift();
      if (typeof item === 'string') waiting.unshift(...itemsOf(await load(item)));
      else if (!isObject(item)) resolved.push(new ResolvedContext(item));
      else {
        const known = resolvedContexts.get(item) ?? new ResolvedContext(item);
        resolvedContexts.set(item, known);
        resolved.push(known);
      }
    }
    return resolved;
  }
  return { resolve };
}

function itemsOf(context: unknown): unknown[] {
  return [isObject(context) && '@context' in context ? context['@context'] : context].flat();
}
