import { Injectable } from '@nestjs/common';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { type Listing, type OrganizationRecord, readOrganizationRecord } from './ctdl-record.js';
import { fetchRecord } from './fetch-record.js';
import { RecordFolder } from './record-folder.js';

export interface LocatedRecord extends OrganizationRecord {
  registryUri: string;
}

export const RECORD_PROBLEMS = [
  'ctid_required',
  'ctid_invalid',
  'record_not_found',
  'not_an_organization',
  'record_unusable',
  'credential_registry_unavailable',
  'credential_registry_timeout',
] as const;

@Injectable()
export class CredentialRegistry {
  private readonly folder?: RecordFolder;

  constructor(private readonly settings: Settings) {
    if (settings.organizationsDir) this.folder = new RecordFolder(settings.organizationsDir);
  }

  /** Whether the record is the Credential Registry's own, and not a folder's or the demo's. */
  async isPublished(ctid: string): Promise<boolean> {
    const { url, apiKey } = this.settings.credentialRegistry;
    return !(await this.folder?.read(ctid)) && (await fetchRecord(`${url}/resources/${ctid}`, apiKey)) !== undefined;
  }

  /** The organizations in the operator's folder, if there is one. */
  async inFolder(): Promise<Listing[]> {
    return (await this.folder?.list()) ?? [];
  }

  /** Looks in the folder first, then asks the Credential Registry. */
  async organization(ctid: string, folder = this.folder): Promise<LocatedRecord> {
    const { url, apiKey } = this.settings.credentialRegistry;
    const registryUri = `${url}/resources/${ctid}`;
    const bytes = (await folder?.read(ctid)) ?? (await fetchRecord(registryUri, apiKey));
    if (bytes) return { ...readOrganizationRecord(bytes, ctid), registryUri };

    const [unreadable] = folder?.unreadable ?? [];
    const hint = unreadable
      ? ` If it is in ${unreadable} in the operator's folder, save that file as JSON in UTF-8, within 5 MiB.`
      : '';
    throw new RegistryError(
      'record_not_found',
      `The Credential Registry has no record ${ctid}. Check the CTID, or publish the organization there first.${hint}`,
      { field: 'ctid' },
    );
  }
}
