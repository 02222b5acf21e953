import { type ReactNode, useEffect, useId } from 'react';
import { Link, NavLink } from 'react-router';
import { isolate } from '../text/isolate.js';
import { Icon } from './icon.js';

const isolated = (content: ReactNode): ReactNode => (typeof content === 'string' ? isolate(content) : content);

interface PageProps {
  title: string;
  lead?: ReactNode;
  /** Shown before the title, such as a logo. */
  mark?: ReactNode;
  actions?: ReactNode;
  back?: { to: string; label: string };
  narrow?: boolean;
  children?: ReactNode;
}

export function Page({ title, lead, mark, actions, back, narrow, children }: PageProps): ReactNode {
  useEffect(() => {
    document.title = `${isolate(title)} · Issuer Identity Registry`;
  }, [title]);

  return (
    <div className={narrow ? 'page narrow stack' : 'page stack'}>
      {back && (
        <Link className="back" to={back.to}>
          <Icon name="back" /> {back.label}
        </Link>
      )}
      <div className="heading">
        <div className="titles">
          {mark}
          <div>
            <h1>{isolate(title)}</h1>
            {lead && <p className="lead">{isolated(lead)}</p>}
          </div>
        </div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

interface SectionProps {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Section({ title, lead, actions, children }: SectionProps): ReactNode {
  const id = useId();
  return (
    <section className="card stack" aria-labelledby={id}>
      <div className="heading">
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <p className="hint">{lead}</p>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** `tabs` maps each label to its path. */
export function Tabs({ label, tabs }: { label: string; tabs: Record<string, string> }): ReactNode {
  return (
    <nav className="tabs" aria-label={label}>
      {Object.entries(tabs).map(([name, to]) => (
        <NavLink key={to} to={to} end state={{ keepFocus: true }} preventScrollReset>
          {name}
        </NavLink>
      ))}
    </nav>
  );
}

/** Labelled values. One without a value is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          value && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{isolated(value)}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function Disclosure({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  return (
    <details>
      <summary>{summary}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}

interface RowProps {
  mark?: ReactNode;
  title: ReactNode;
  /** Badges and buttons. */
  aside?: ReactNode;
  /** Takes the row's whole width. */
  below?: ReactNode;
  children?: ReactNode;
}

/** One item of a `ul.rows`. */
export function Row({ mark, title, aside, below, children }: RowProps): ReactNode {
  return (
    <li className="row">
      {mark}
      <div className="row-body">
        <div className="row-text">
          <div className="row-title">{isolated(title)}</div>
          {children}
        </div>
        {aside && <div className="actions">{aside}</div>}
        {below && <div className="row-below stack">{below}</div>}
      </div>
    </li>
  );
}
