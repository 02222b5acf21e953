import type { Content } from '../../credentials/content.js';
import type { JsonObject } from '../../encoding/json.js';

/** What a proof's signature must hold over, if the proof is genuine. */
export interface SignedMessage {
  /** As JOSE names it. */
  algorithm: string;
  signature: Uint8Array<ArrayBuffer>;
  data: Uint8Array<ArrayBuffer>;
  /** Reads the content from the very text that `data` stands for. Call it once the signature has held. */
  content(): Content;
}

/** A proof's options and its document: each as the text that is hashed, and as that text reads. */
export interface CanonicalPair {
  texts: [options: string, document: string];
  read(): [options: JsonObject, document: JsonObject];
}
