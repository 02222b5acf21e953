import { isolate } from '@app/federation';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import type { AttentionItem } from '../api/types.js';
import { Row, Section } from '../ui/page.js';
import { describeItem } from './describe-item.js';
import { useAttention } from './use-attention.js';

function Item({ item }: { item: AttentionItem }): ReactNode {
  const { text, link } = describeItem(item);
  const { pathname } = useLocation();
  return (
    <Row
      title={text}
      aside={
        link &&
        link.to !== pathname && (
          <Link className="button small" to={link.to}>
            {link.label}
          </Link>
        )
      }
    >
      {item.detail && <p>Last error: {isolate(item.detail)}</p>}
    </Row>
  );
}

/** With `always`, a part with nothing in it says so. */
export function AttentionList({ always = false }: { always?: boolean }): ReactNode {
  const items = useAttention();
  if (!items) return null;
  const parts = [
    { title: 'What waits for you', none: 'Nothing waits.', shown: items.filter((item) => !describeItem(item).failing) },
    {
      title: 'What is failing',
      none: 'Nothing is failing.',
      shown: items.filter((item) => describeItem(item).failing),
    },
  ].filter(({ shown }) => always || shown.length > 0);
  if (parts.length === 0) return null;
  return (
    <div className={parts.length > 1 ? 'halves wide' : undefined}>
      {parts.map(({ title, none, shown }) => (
        <Section key={title} title={title} lead={shown.length === 0 && none}>
          {shown.length > 0 && (
            <ul className="rows">
              {shown.map((item) => (
                <Item key={`${item.kind} ${item.ctid}`} item={item} />
              ))}
            </ul>
          )}
        </Section>
      ))}
    </div>
  );
}
