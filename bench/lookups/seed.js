import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { query } from '../registry.js';

const KINDS = ['College', 'University', 'Institute', 'Academy', 'School of Nursing', 'Technical College', 'Guild'];
const SYLLABLES =
  'al bar cen dor el fen gar hol is jun kel lor mar nor os pen quin ros sal tor ul ver wil yar zan'.split(' ');

const pick = (list, number) => `(ARRAY['${list.join("','")}'])[1 + ${number} % ${list.length}]`;
const letters = (seed) => `translate(encode(sha256((${seed})::bytea), 'base64'), '+/=0OIl', 'abcdefg')`;
const word = `initcap(${[1, 25, 625, 15625].map((step) => pick(SYLLABLES, `n / ${step}`)).join(' || ')})`;

// One organization for each issuer, and the rows that a registration leaves. Only did:key, whose statements are the
// longer ones and which the monitor never resolves. Keys and proofs have the right sizes, and would not verify.
const seedSql = (count) => `
  SET session_replication_role = replica; SET synchronous_commit = off; SET jit = off;
  SET work_mem = '256MB'; SET maintenance_work_mem = '256MB'; SET temp_buffers = '512MB';
  CREATE TEMP TABLE seed AS
    SELECT n, md5('proof' || n)::uuid AS id, 'ce-' || md5('organization' || n)::uuid AS org,
      'did:key:z6Mk' || key AS did, 'did:key:z6Mk' || key || '#z6Mk' || key AS method, left(key, 43) AS print,
      jsonb_build_object('kty', 'OKP', 'crv', 'Ed25519', 'x', left(key, 43)) AS jwk,
      place, place || ' ' || ${pick(KINDS, 'n')} AS name
    FROM (SELECT n, ${letters("'key' || n")} AS key, ${word} AS place FROM generate_series(1, ${count}) n OFFSET 0) drawn;

  CREATE TEMP TABLE later_indexes AS
    SELECT indexname, indexdef FROM pg_indexes WHERE schemaname = 'public' AND indexname LIKE '%\\_by\\_%';
  DO $$ DECLARE name text; BEGIN
    FOR name IN SELECT indexname FROM later_indexes LOOP EXECUTE format('DROP INDEX %I', name); END LOOP; END $$;

  INSERT INTO organizations
      (org_ctid, name, legal_name, homepage, image, registry_uri, record_hash, status, search_text, approved_at, checked_at)
    SELECT org, name, name || ', Inc.', 'https://' || lower(place) || '.example',
      'https://' || lower(place) || '.example/logo.png', 'https://credentialengineregistry.org/resources/' || org,
      md5(org) || md5(did), 'approved', lower(name || ' ' || name || ' inc'), now(), now() FROM seed;
  INSERT INTO challenges (id, org_ctid, did, verification_method, thumbprint, audience, issued_at, expires_at, state)
    SELECT id, org, did, method, print, 'http://localhost', now(), now(), 'used' FROM seed;
  INSERT INTO proofs (challenge_id, org_ctid, did, verification_method, jwk, thumbprint, jwt, proven_at, state)
    SELECT id, org, did, method, jwk, print, method, now(), 'applied' FROM seed;
  INSERT INTO issuers (did, org_ctid, valid_from, search_text, registered_at, updated_at)
    SELECT did, org, (date '2020-01-01' + n % 1500)::text, lower(name || ' ' || name || ' inc'), now(), now() FROM seed;
  INSERT INTO issuer_keys (proof_id, did, org_ctid, verification_method, jwk, thumbprint, added_at)
    SELECT id, did, org, method, jwk, print, now() FROM seed;
  INSERT INTO events (at, type, org_ctid, did, actor, data)
    SELECT now(), 'issuer.registered', org, did, '{"kind":"system","id":"bench","label":"Benchmark"}', '{}' FROM seed;

  DO $$ DECLARE definition text; BEGIN
    FOR definition IN SELECT indexdef FROM later_indexes LOOP EXECUTE definition; END LOOP; END $$;`;

// The logo is compressed once and copied as it is, which spares the disk gigabytes. The server reads each one in full.
const LOGOS = `
  ALTER TABLE issuers ALTER logo SET STORAGE EXTENDED;
  CREATE TEMP TABLE picture AS
    SELECT 'data:image/png;base64,' || left(repeat('iVBORw0KGgoAAAANSUhEUgAA', 6000), 136534) || '==' AS logo;
  UPDATE issuers SET logo = picture.logo FROM picture WHERE serial % 10 = 0`;

/** A database of `count` issuers, with a file of their DIDs in no order that means anything. */
export async function seedRegistry({ folder, startRegistry }, count) {
  const migrated = await startRegistry();
  await migrated.stop();
  const { databaseUrl } = migrated;
  await query(databaseUrl, seedSql(count));
  await settle(databaseUrl);
  const issuers = await query(databaseUrl, 'SELECT did FROM issuers ORDER BY did');
  const didsFile = join(folder, `dids-${count}.txt`);
  writeFileSync(didsFile, issuers.map(({ did }) => `${did}\n`).join(''));
  const samples = await query(
    databaseUrl,
    'SELECT did, org_ctid AS ctid, name FROM issuers JOIN organizations USING (org_ctid) ORDER BY did LIMIT 200',
  );
  return { count, databaseUrl, didsFile, samples };
}

export async function giveOneInTenALogo({ databaseUrl }) {
  await query(databaseUrl, LOGOS);
  await settle(databaseUrl);
}

/** Does now what PostgreSQL would otherwise do in the middle of a measurement. */
async function settle(databaseUrl) {
  await query(databaseUrl, 'VACUUM ANALYZE');
  await query(databaseUrl, 'CHECKPOINT');
}
