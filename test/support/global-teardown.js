export default () => globalThis.stopSharedDatabase?.();
