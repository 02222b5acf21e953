import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Page } from '../ui/page.js';

export function NotFoundPage(): ReactNode {
  return (
    <Page narrow title="There is no such page" lead="The link may be incomplete.">
      <p>
        <Link to="/">Go to the directory</Link>
      </p>
    </Page>
  );
}

export function BrokenPage(): ReactNode {
  return (
    <Page
      narrow
      title="This page could not be shown"
      lead="The connection dropped, or the registry was updated after you opened it. Nothing that you saved is lost."
    >
      <p>
        <button type="button" className="button primary" onClick={() => location.reload()}>
          Reload the page
        </button>
      </p>
    </Page>
  );
}
