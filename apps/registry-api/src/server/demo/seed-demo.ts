import { fileURLToPath } from 'node:url';
import { generateKey, type PrivateKey, signProof } from '@app/did';
import type { INestApplication } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Caller } from '../../access/callers/caller.js';
import { RecordFolder } from '../../organizations/credential-registry/record-folder.js';
import { EventLog } from '../../platform/events/event-log.js';
import { Organization } from '../../organizations/approved/organization.entity.js';
import { Organizations } from '../../organizations/approved/organizations.js';
import { only } from '../../platform/problems/outcome.js';
import { Challenges } from '../../registration/proving/challenges.js';
import { Issuer } from '../../registration/issuers/entities.js';
import { Proofs } from '../../registration/proving/proofs.js';
import { Registrar } from '../../registration/proving/registrar.js';
import { type DemoDiplomas, makeDiplomas } from './demo-diplomas.js';

/** The path leads from this file's place under `dist/`. */
export const DEMO_ORGANIZATIONS_DIR = fileURLToPath(
  new URL('../../../../../../examples/organizations', import.meta.url),
);

const DEMO: Caller = { kind: 'system', id: 'demo', label: 'Demo', operator: true, roles: new Map() };
const ISSUING_CTID = 'ce-0a1b2c3d-0000-4000-8000-000000000001';
/** The folder holds one more, which is left for a newcomer to onboard. */
const ONBOARDED_CTIDS = [
  ISSUING_CTID,
  'ce-0a1b2c3d-0000-4000-8000-000000000002',
  'ce-0a1b2c3d-0000-4000-8000-000000000003',
];

export interface Demo {
  /** The demo's issuer, while it is served. */
  did?: string;
  /** Only from the start that registered it, since its key is then forgotten. */
  diplomas?: DemoDiplomas;
}

/** Fills an empty registry with fictional organizations and one issuer. */
export async function seedDemo(app: INestApplication): Promise<Demo> {
  const { manager } = app.get(DataSource);
  if (!(await manager.exists(Organization))) {
    await onboardExamples(app);
    const { did, privateKey } = await registerNewKey(app, ISSUING_CTID);
    const { name } = await manager.findOneByOrFail(Organization, { ctid: ISSUING_CTID });
    return { did, diplomas: makeDiplomas({ did, name, privateKey }) };
  }
  const issuer = await manager.findOne(Issuer, {
    where: { ctid: ISSUING_CTID, status: 'active' },
    order: { serial: 'ASC' },
  });
  return { did: issuer?.did };
}

async function onboardExamples(app: INestApplication): Promise<void> {
  const organizations = app.get(Organizations);
  const folder = new RecordFolder(DEMO_ORGANIZATIONS_DIR);
  const drafts = await Promise.all(ONBOARDED_CTIDS.map((ctid) => organizations.draft(ctid, undefined, folder)));
  await app.get(EventLog).commit(DEMO, (change) => organizations.approve(change, drafts));
}

/** Plays the issuer's part too. */
async function registerNewKey(app: INestApplication, ctid: string): Promise<{ did: string; privateKey: PrivateKey }> {
  const { did, privateKey } = generateKey();
  for (const challenge of only(await app.get(Challenges).issue(DEMO, [{ ctid, did }]))) {
    only(await app.get(Proofs).submit(DEMO, [{ jwt: signProof(challenge, privateKey) }]));
  }
  only(await app.get(Registrar).register(DEMO, [{ ctid, did }]));
  return { did, privateKey };
}
