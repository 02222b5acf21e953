import { stripVTControlCharacters } from 'node:util';
import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { hint } from '../env/hint.js';
import { ctidOperand } from '../command/operands.js';
import { connect } from '../registry/connect.js';
import { note } from '../terminal/output.js';
import { printOrganization, type Organization } from './organizations.js';

interface Options extends GlobalOptions {
  legalName?: string;
  csv?: string;
  errors?: string;
  dryRun?: boolean;
  sheet?: string;
  encoding?: string;
}

export async function addOrganization(options: Options, ctid?: string): Promise<void> {
  const { csv, errors, dryRun, sheet, encoding, legalName } = options;
  if (csv !== undefined && ctid === undefined) {
    const { addOrganizationsFromCsv } = await import('../bulk/add-organizations.js');
    return addOrganizationsFromCsv({ ...options, csv });
  }
  if (csv !== undefined || ctid === undefined) throw new CeError('usage', 'Give either one CTID or --csv FILE.');
  if ((errors ?? dryRun ?? sheet ?? encoding) !== undefined) {
    throw new CeError('usage', '--dry-run, --errors, --sheet and --encoding go with --csv only.');
  }

  const body = { ctid: ctidOperand(ctid), legalName: legalName && stripVTControlCharacters(legalName) };
  const organization = await (await connect(options)).post<Organization>('/organizations', body);
  printOrganization(options, organization);
  if (organization.status === 'pending')
    note(`An operator must approve this request. "${hint('ce iir request list')}" shows how it stands.`);
}
