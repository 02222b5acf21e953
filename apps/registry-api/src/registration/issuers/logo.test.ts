import { logoFile, readLogo } from './logo.js';

test.each([
  ['image/png', '89504e470d0a1a0a0000000d'],
  ['image/jpeg', 'ffd8ffe000104a464946'],
  ['image/webp', '524946462400000057454250'],
])('the logo rule: %s is told by its bytes, whatever a data URI claims', (type, hex) => {
  const bytes = Buffer.from(hex, 'hex');
  const dataUri = `data:${type};base64,${bytes.toString('base64')}`;
  expect(readLogo(`data:image/svg+xml;base64,${bytes.toString('base64')}`)).toEqual({ dataUri });
  expect(readLogo(bytes.toString('base64').replace(/.{4}/g, '$&\r\n'))).toEqual({ dataUri });
  expect(logoFile(dataUri)).toEqual({ type, bytes });
});

test.each(['GIF89a......', 'RIFF....WAVE', '<svg xmlns="http://www.w3.org/2000/svg"/>'])(
  'the logo rule: %s is no logo',
  (content) => {
    expect(readLogo(`data:image/png;base64,${btoa(content)}`)).toEqual({
      complaint: expect.stringContaining('not a PNG'),
    });
  },
);
