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
      - run: npx --no-install pmudb fetch || echo "::warning::Some pinned documents could not be fetched"
      - run: npx --no-install pmudb build --check
      - run: npx --no-install pmudb build
      - run: npx --no-install pmudb audit --check
