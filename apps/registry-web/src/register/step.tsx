import { type ReactNode, useEffect, useId, useRef } from 'react';
import { Icon } from '../ui/icon.js';

const TITLES = ['Choose the organization', 'Enter the DID', 'Prove that you control it', 'Review and submit'];

interface StepProps {
  number: number;
  state: 'done' | 'current' | 'waiting';
  actions?: ReactNode;
  children?: ReactNode;
}

export function Step({ number, state, actions, children }: StepProps): ReactNode {
  const id = useId();
  const heading = useRef<HTMLHeadingElement>(null);

  // The control that finished the step before has left the page, and would have taken the keyboard's place with it.
  useEffect(() => {
    if (state === 'current' && document.activeElement === document.body) heading.current?.focus();
  }, [state]);

  const tone = { done: 'good', current: 'current', waiting: 'neutral' }[state];
  return (
    <section className={`card stack step ${state}`} aria-labelledby={id}>
      <div className="heading">
        <div className="step-title">
          <span className={`mark ${tone}`} aria-hidden="true">
            {state === 'done' ? <Icon name="check" /> : number}
          </span>
          <h2 id={id} ref={heading} tabIndex={-1}>
            <span className="visually-hidden">
              Step {number}
              {state === 'done' && ', done'}:{' '}
            </span>
            {TITLES[number - 1]}
          </h2>
        </div>
        {actions}
      </div>
      {children}
    </section>
  );
}

export function WaitingSteps({ from }: { from: number }): ReactNode {
  return TITLES.slice(from - 1).map((title, index) => <Step key={title} number={from + index} state="waiting" />);
}
