import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { body } from '../api/client.js';
import type { OrganizationSearch } from '../api/types.js';
import { api } from '../session/api.js';
import { isolate } from '../text/isolate.js';
import { Logo } from '../ui/logo.js';
import { Badge, Notice } from '../ui/notice.js';
import { OutsideLink } from '../ui/outside-link.js';
import { Row } from '../ui/page.js';
import { Empty, Loaded } from '../ui/states.js';

function countOf({ items: { length }, more }: OrganizationSearch): string {
  if (more) return `These are the first ${length} matches. Add words to narrow the search.`;
  return length === 1 ? '1 organization matches.' : `${length} organizations match.`;
}

export function SearchResults({ q, onChoose }: { q: string; onChoose: (ctid: string) => void }): ReactNode {
  const search = useQuery({
    queryKey: ['organization-search', q],
    queryFn: () => body(api.GET('/api/v1/organization-search', { params: { query: { q } } })),
    placeholderData: keepPreviousData,
    // Searches are rationed, so none is repeated unasked.
    refetchOnWindowFocus: false,
    meta: { untouchedByChanges: true },
  });
  return (
    <Loaded query={search}>
      {(result) => (
        <div className="stack" aria-busy={search.isPlaceholderData}>
          <p role="status" className={result.items.length > 0 ? 'hint' : 'visually-hidden'}>
            {countOf(result)}
          </p>
          {result.items.length > 0 ? (
            <ul className="rows" aria-label="Matching organizations">
              {result.items.map(({ ctid, name, place, homepage, lifeCycleStatus }) => (
                <Row
                  key={ctid}
                  mark={<Logo name={name} />}
                  title={name}
                  aside={
                    <>
                      {lifeCycleStatus === 'ceased' && <Badge tone="caution">ceased</Badge>}
                      <button
                        type="button"
                        className="button small"
                        aria-label={`Choose ${isolate(name)}`}
                        onClick={() => onChoose(ctid)}
                      >
                        Choose
                      </button>
                    </>
                  }
                >
                  {[place, homepage].flatMap((text) => (text ? isolate(text) : [])).join(' · ')}
                </Row>
              ))}
            </ul>
          ) : (
            <Empty title="No organization matches">Try fewer words, or another of its names.</Empty>
          )}
          {result.notice && (
            <Notice title="Is yours missing?">
              {result.notice} Look your organization up in the{' '}
              <OutsideLink href={result.finderUrl}>Credential Finder</OutsideLink>, and paste its CTID above.
            </Notice>
          )}
        </div>
      )}
    </Loaded>
  );
}
