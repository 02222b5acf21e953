import { fileURLToPath } from 'node:url';
import { generateKey, signProof } from '@app/did';
import type { INestApplication } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Caller } from '../auth/caller.js';
import { RecordFolder } from '../credential-registry/record-folder.js';
import { EventLog } from '../events/event-log.js';
import { Organization } from '../organizations/organization.entity.js';
import { Organizations } from '../organizations/organizations.js';
import { only } from '../problems/outcome.js';
import { Challenges } from '../registration/challenges.js';
import { Issuer } from '../registration/entities.js';
import { Proofs } from '../registration/proofs.js';
import { Registrar } from '../registration/registrar.js';

/** The path leads from this file's place under `dist/`. */
export const DEMO_ORGANIZATIONS_DIR = fileURLToPath(new URL('../../../../../examples/organizations', import.meta.url));

const DEMO: Caller = { kind: 'system', id: 'demo', label: 'Demo', operator: true, roles: new Map() };
const ISSUING_CTID = 'ce-0a1b2c3d-0000-4000-8000-000000000001';
/** The folder holds one more, which is left for a newcomer to onboard. */
const ONBOARDED_CTIDS = [
  ISSUING_CTID,
  'ce-0a1b2c3d-0000-4000-8000-000000000002',
  'ce-0a1b2c3d-0000-4000-8000-000000000003',
];

/** Fills an empty registry with fictional organizations and one issuer. Returns that issuer while it is served. */
export async function seedDemo(app: INestApplication): Promise<{ did: string; ctid: string } | undefined> {
  const { manager } = app.get(DataSource);
  if (!(await manager.exists(Organization))) {
    await onboardExamples(app);
    await registerNewKey(app, ISSUING_CTID);
  }
  const issuer = await manager.findOne(Issuer, {
    where: { ctid: ISSUING_CTID, status: 'active' },
    order: { serial: 'ASC' },
  });
  return issuer ? { did: issuer.did, ctid: issuer.ctid } : undefined;
}

async function onboardExamples(app: INestApplication): Promise<void> {
  const organizations = app.get(Organizations);
  const folder = new RecordFolder(DEMO_ORGANIZATIONS_DIR);
  const drafts = await Promise.all(ONBOARDED_CTIDS.map((ctid) => organizations.draft(ctid, undefined, folder)));
  await app.get(EventLog).commit(DEMO, (change) => organizations.approve(change, drafts));
}

/** Plays the issuer's part too, with a key that is forgotten afterwards. */
async function registerNewKey(app: INestApplication, ctid: string): Promise<void> {
  const { did, privateKey } = generateKey();
  for (const challenge of only(await app.get(Challenges).issue(DEMO, [{ ctid, did }]))) {
    only(await app.get(Proofs).submit(DEMO, [{ jwt: signProof(challenge, privateKey) }]));
  }
  only(await app.get(Registrar).register(DEMO, [{ ctid, did }]));
}
