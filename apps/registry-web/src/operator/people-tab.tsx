import type { ReactNode } from 'react';
import { body } from '../api/client.js';
import type { Person } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { useProvider } from '../api/use-registry.js';
import { api } from '../session/api.js';
import { formatDay } from '../text/dates.js';
import { isolate } from '../text/isolate.js';
import { Dialog, DialogForm, SecretForm } from '../ui/dialog.js';
import { Badge } from '../ui/notice.js';
import { Row, Section } from '../ui/page.js';
import { SearchBox } from '../ui/search-box.js';
import { Empty, List } from '../ui/states.js';
import { useSearchParameter } from '../ui/use-search-parameter.js';

const ROLES_SHOWN = 3;

function PersonActions({ person: { id, name, operator, disabled } }: { person: Person }): ReactNode {
  const builtIn = useProvider().data?.builtIn;
  const params = { path: { id } };
  const roleChange = operator ? 'Remove operator role' : 'Make operator';
  const accessChange = disabled ? 'Enable' : 'Disable';
  return (
    <>
      {builtIn && (
        <Dialog opener="Reset password" title={`Reset the password of ${isolate(name)}?`}>
          <SecretForm
            label="Create link"
            what="reset link"
            advice="It works once, within a day."
            run={async () => (await body(api.POST('/api/v1/people/{id}/password-reset', { params }))).link}
          >
            <p>Whoever holds the link can take over this account. Make sure that you know who is asking for it.</p>
          </SecretForm>
        </Dialog>
      )}
      <Dialog opener={roleChange} title={`${roleChange}: ${isolate(name)}`}>
        <DialogForm
          label={roleChange}
          done="The role is changed."
          run={() => api.PATCH('/api/v1/people/{id}', { params, body: { operator: !operator } })}
        >
          <p>An operator approves organizations, acts for all of them, manages people and rotates the anchor’s key.</p>
        </DialogForm>
      </Dialog>
      <Dialog opener={accessChange} title={`${accessChange} ${isolate(name)}?`}>
        <DialogForm
          tone={disabled ? 'primary' : 'danger'}
          label={`${accessChange} account`}
          done={`The account is ${disabled ? 'enabled' : 'disabled'}.`}
          run={() => api.PATCH('/api/v1/people/{id}', { params, body: { disabled: !disabled } })}
        >
          <p>A disabled account can do nothing in the registry. It gets its roles back when it is enabled.</p>
        </DialogForm>
      </Dialog>
    </>
  );
}

function roles({ organizations }: Person): string {
  const shown = organizations.slice(0, ROLES_SHOWN).map(({ name, role }) => `${isolate(name)} (${role})`);
  const rest = organizations.length - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

export function PeopleTab(): ReactNode {
  const [q, setQ] = useSearchParameter('q');
  const people = usePages(['people', q], (cursor) =>
    api.GET('/api/v1/people', { params: { query: { q: q || undefined, cursor, limit: 25 } } }),
  );
  return (
    <Section
      title="People"
      lead="Everyone who has signed in. People give their own names and addresses, so these prove nothing."
    >
      <SearchBox label="Search people" placeholder="Name or e-mail address" value={q} onSearch={setQ} />
      <List query={people} empty={<Empty title="Nobody matches" />}>
        {(person) => (
          <Row
            key={person.id}
            title={
              <>
                {isolate(person.name)} {person.operator && <Badge tone="info">operator</Badge>}{' '}
                {person.disabled && <Badge tone="bad">disabled</Badge>}
              </>
            }
            aside={<PersonActions person={person} />}
          >
            <p>
              {[person.email && isolate(person.email), `joined ${formatDay(person.createdAt)}`]
                .filter(Boolean)
                .join(' · ')}
            </p>
            <p>{roles(person)}</p>
          </Row>
        )}
      </List>
    </Section>
  );
}
