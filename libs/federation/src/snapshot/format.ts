export const SNAPSHOT_FORMAT = 'issuer-identity-registry-snapshot';
export const SNAPSHOT_VERSION = 1;
export const SNAPSHOT_SEAL_TYPE = 'registry-snapshot+jwt';
export const SNAPSHOT_LIFETIME_SECONDS = 7 * 86_400;
export const MAX_LINE_BYTES = 4 * 1024 * 1024;
