/** Runs `load` when first asked and keeps its result. A failure is not kept, so the next call tries again. */
export function lazily<T>(load: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () =>
    (result ??= load().catch((error: unknown) => {
      result = undefined;
      throw error;
    }));
}
