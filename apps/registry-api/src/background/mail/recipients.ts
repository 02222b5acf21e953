import type { EntityManager } from 'typeorm';

/** SQL: the person `p` gets notices. */
export const GETS_NOTICES = 'p.confirmed_email = p.email AND p.notices AND NOT p.disabled';

async function addresses(db: EntityManager, condition: string, value: string): Promise<string[]> {
  const rows = await db.query<{ email: string }[]>(
    `SELECT DISTINCT p.email FROM people p WHERE ${GETS_NOTICES} AND ${condition}`,
    [value],
  );
  return rows.map(({ email }) => email);
}

/** `issuer` is the sign-in provider in use: an operator of an earlier one can decide nothing. */
export const operatorAddresses = (db: EntityManager, issuer: string): Promise<string[]> =>
  addresses(db, 'p.operator AND p.issuer = $1', issuer);

export const adminAddresses = (db: EntityManager, ctid: string): Promise<string[]> =>
  addresses(db, "p.id IN (SELECT person_id FROM memberships WHERE org_ctid = $1 AND role = 'admin')", ctid);

export const personAddresses = (db: EntityManager, id: string): Promise<string[]> => addresses(db, 'p.id = $1', id);
