import { DidError, type Resolution, resolveDid } from '@app/did';
import { Injectable } from '@nestjs/common';
import type { ProblemCode } from '../../platform/problems/catalogue.js';
import { RegistryError, UNEXPECTED_DETAIL } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';

const WEB_PROBLEMS: Partial<Record<DidError['code'], ProblemCode>> = {
  invalid_did: 'did_web_invalid',
  host_not_public: 'did_web_host_not_public',
  not_found: 'did_web_not_found',
  unreachable: 'did_web_unreachable',
  timeout: 'did_web_timeout',
};

const KEY_PROBLEMS: Partial<Record<DidError['code'], ProblemCode>> = {
  not_found: 'did_key_unresolvable',
  invalid_document: 'did_key_document_invalid',
};

export const DID_PROBLEMS: ProblemCode[] = [
  'did_invalid',
  'did_web_document_invalid',
  'did_web_failed',
  'did_key_invalid',
  'did_key_failed',
  ...Object.values(WEB_PROBLEMS),
  ...Object.values(KEY_PROBLEMS),
];

/** Resolves a DID afresh, and words a failure as the handbook does. */
@Injectable()
export class DidResolver {
  constructor(private readonly settings: Settings) {}

  async resolve(did: string): Promise<Resolution> {
    try {
      return await resolveDid(did, { allowPrivateHosts: this.settings.allowPrivateHosts });
    } catch (cause) {
      const detail = cause instanceof DidError ? cause.message : UNEXPECTED_DETAIL;
      throw new RegistryError(problemFor(did, cause), detail, { field: 'did', cause });
    }
  }

  /** For one batch: rows that share a DID share its one resolution. */
  once(): (did: string) => Promise<Resolution> {
    const resolutions = new Map<string, Promise<Resolution>>();
    return (did) => {
      const resolution = resolutions.get(did) ?? this.resolve(did);
      resolutions.set(did, resolution);
      return resolution;
    };
  }
}

function problemFor(did: string, error: unknown): ProblemCode {
  const web = /^did:web(:|$)/i.test(did);
  if (!(error instanceof DidError)) return web ? 'did_web_failed' : 'did_key_failed';
  if (error.code === 'unsupported_method') return 'did_invalid';
  if (web) return WEB_PROBLEMS[error.code] ?? 'did_web_document_invalid';
  return did.startsWith('did:key:') ? (KEY_PROBLEMS[error.code] ?? 'did_key_invalid') : 'did_invalid';
}
