import { Events1797811200000 } from './1797811200000-events.js';
import { Registration1797811200001 } from './1797811200001-registration.js';
import { Publication1797811200002 } from './1797811200002-publication.js';
import { Access1797811200003 } from './1797811200003-access.js';
import { Background1797811200004 } from './1797811200004-background.js';
import { Records1797897600000 } from './1797897600000-records.js';
import { OutsideServices1797897600001 } from './1797897600001-outside-services.js';
import { SigningLinks1797897600002 } from './1797897600002-signing-links.js';
import { Mail1797897600003 } from './1797897600003-mail.js';
import { TransparencyLog1797897600004 } from './1797897600004-transparency-log.js';

/** In order. A released migration is never edited: add another. */
export const migrations = [
  Events1797811200000,
  Registration1797811200001,
  Publication1797811200002,
  Access1797811200003,
  Background1797811200004,
  Records1797897600000,
  OutsideServices1797897600001,
  SigningLinks1797897600002,
  Mail1797897600003,
  TransparencyLog1797897600004,
];
