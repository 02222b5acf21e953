import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { Field } from './field.js';
import { Icon } from './icon.js';

const PAUSE_MS = 250;

interface SearchBoxProps {
  label: string;
  placeholder: string;
  hint?: ReactNode;
  /** Longer for a search that is slow or rationed. */
  pauseMs?: number;
  value: string;
  onSearch: (text: string) => void;
}

/** Searches when the typing pauses, and at once on Enter. */
export function SearchBox({
  label,
  placeholder,
  hint,
  pauseMs = PAUSE_MS,
  value,
  onSearch,
}: SearchBoxProps): ReactNode {
  const [text, setText] = useState(value);
  const [followed, setFollowed] = useState(value);
  const [asked, setAsked] = useState(value);
  // The value also changes from outside, as with the Back button.
  if (value !== followed) {
    setFollowed(value);
    setAsked(value);
    if (value !== asked) setText(value);
  }

  const wanted = text.trim();
  const search = useCallback(() => {
    if (wanted === asked) return;
    setAsked(wanted);
    onSearch(wanted);
  }, [wanted, asked, onSearch]);

  useEffect(() => {
    const timer = setTimeout(search, pauseMs);
    return () => clearTimeout(timer);
  }, [search, pauseMs]);

  return (
    <form
      className="search"
      role="search"
      // Two on one page must be told apart.
      aria-label={`${label} form`}
      onSubmit={(event) => {
        event.preventDefault();
        search();
      }}
      // Left to the timer, the search would change the address after a link was clicked, and cancel that.
      onBlur={search}
    >
      <Icon name="search" />
      <Field
        type="search"
        label={label}
        placeholder={placeholder}
        hint={hint}
        spellCheck={false}
        value={text}
        onChange={setText}
      />
    </form>
  );
}
