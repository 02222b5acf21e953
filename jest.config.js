const swc = {
  jsc: {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    experimental: { keepImportAttributes: true },
  },
  module: { type: 'es6' },
};

const shared = {
  testEnvironment: 'node',
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', swc] },
  moduleNameMapper: {
    '^@app/(did|federation)$': '<rootDir>/libs/$1/src/index.ts',
    '^@app/did/signing$': '<rootDir>/libs/did/src/signing.ts',
    '^@app/federation/log$': '<rootDir>/libs/federation/src/log.ts',
    '^#fetch-list$': '<rootDir>/libs/federation/src/status/fetch-list.node.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/.data'],
};

export default {
  testTimeout: 120_000,
  // One more than two cores can run, since a test often waits for a timer of the server.
  maxWorkers: 3,
  testSequencer: '<rootDir>/test/support/sequencer.js',
  // A worker holds the modules of every file it ran, and freeing them can outlast Jest's default of half a second.
  workerGracefulExitTimeout: 10_000,
  projects: [
    { ...shared, displayName: 'unit', testMatch: ['<rootDir>/{apps,libs}/**/*.test.ts'] },
    {
      ...shared,
      displayName: 'system',
      testMatch: ['<rootDir>/test/**/*.test.ts'],
      globalSetup: '<rootDir>/test/support/global-setup.js',
      globalTeardown: '<rootDir>/test/support/global-teardown.js',
    },
  ],
};
