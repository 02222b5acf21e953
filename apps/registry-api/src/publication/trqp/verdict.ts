import { type ValidityWindow, windowContains } from '@app/federation';
import type { Interruption } from '../../registration/issuers/entities.js';

export interface Verdict {
  yes: boolean;
  message: string;
}

type Obstacle = Interruption['kind'];

/** The weightiest first. */
const OBSTACLES: Record<Obstacle, string> = {
  compromised: 'Its registration was revoked as compromised, so it counts at no time.',
  revoked: 'It was revoked.',
  suspended: 'It was suspended.',
  organization_suspended: 'Its organization was suspended.',
  unproven: 'It had no proven key.',
};

const AUTHORIZED = {
  yes: true,
  message: 'The issuer is authorized at that time: inside its validity window, and neither revoked nor suspended.',
};

const refusal = (reason: string): Verdict => ({
  yes: false,
  message: `The issuer is not authorized at that time. ${reason}`,
});

/** The authorization rule. `obstacles` are those that stood at `time`; the window is the present one. */
export function judge(window: ValidityWindow, obstacles: readonly Obstacle[], time: Date): Verdict {
  const weightiest =
    obstacles.length > 0 && Object.entries(OBSTACLES).find(([kind]) => obstacles.includes(kind as Obstacle));
  if (weightiest) return refusal(weightiest[1]);
  if (windowContains(window, time)) return AUTHORIZED;
  return windowContains({ validFrom: window.validFrom }, time)
    ? refusal(`Its validity window ended on ${window.validUntil}.`)
    : refusal(`Its validity window begins on ${window.validFrom}.`);
}
