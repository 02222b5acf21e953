import { matchAddress } from './address-match.js';

test.each([
  ['a@college.edu', 'https://www.college.edu/about', 'matches'],
  ['a@mail.college.ac.uk', 'http://COLLEGE.ac.uk', 'matches'],
  ['a@université.fr', 'https://xn--universit-j4a.fr', 'matches'],
  ['a@other.ac.uk', 'https://college.ac.uk', 'differs'],
  ['a@college.edu.evil.org', 'https://college.edu', 'differs'],
  ['a@evilcollege.edu', 'https://college.edu', 'differs'],
  ['a@evil.org', 'https://evil.org@college.edu', 'differs'],
  ['a@gmail.com', 'https://gmail.com', 'free_mail'],
  ['a@yahoo.co.uk', 'https://college.edu', 'free_mail'],
  ['a@google.com', 'https://sites.google.com/view/college', 'shared_host'],
  ['a@college.github.io', 'https://college.github.io', 'shared_host'],
  ['a@college.edu', null, 'no_website'],
  ['a@college.edu', 'https://192.0.2.1', 'no_website'],
  ['a@evil.org(.college.edu', 'https://college.edu', 'no_address'],
  ['a@ac.uk', 'https://ac.uk', 'no_address'],
  [null, 'https://college.edu', 'no_address'],
])('%s beside %s: %s', (email, homepage, expected) => {
  expect(matchAddress(email, homepage)).toBe(expected);
});
