export const MAX_LIST_BYTES = 1024 * 1024;

export interface ListRequest {
  timeoutMs: number;
  allowPrivateHosts?: readonly string[];
}
