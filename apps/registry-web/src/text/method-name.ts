import { isolate } from './isolate.js';

/** A verification method's id without its DID, where the DID is already on the page. */
export const methodName = (id: string): string => isolate(id.slice(Math.max(0, id.indexOf('#'))));
