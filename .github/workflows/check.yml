# .ci/run checks more, but needs documents that have no URL.
name: Check
on:
  pull_request:
  push:
    branches: [main]
  workflow_dispatch:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npm start
      - run: npm test
      - run: npm run lint
      - run: npm run typecheck
      - run: npm run schemas -- --check
      # An address with no revision may have changed. The check says whether it can do without.
      - run: node bin/pmudb.js fetch || echo "::warning::Some pinned documents could not be fetched"
      - run: node bin/pmudb.js build --check
      - run: node bin/pmudb.js build
      - run: node bin/pmudb.js audit --check
