# It needs the secret NPM_TOKEN. The variable NPM_REGISTRY names a registry other than npm's default.
name: Release
on: workflow_dispatch
concurrency: release
permissions:
  contents: read
jobs:
  release:
    runs-on: ubuntu-latest
    environment: npm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      # Without a document, its descriptions and metrics would be missing from the packages.
      - run: node bin/pmudb.js fetch
      - run: npm start
      - name: Pack what changed, and publish it
        run: |
          registry="${NPM_REGISTRY:-$(npm config get registry)}"
          address="${registry#*:}"
          npm config set "${address%/}/:_authToken" "\${NPM_TOKEN}"
          node bin/pmudb.js release --registry "$registry"
          npm pack --workspace @pmudb/encoder --pack-destination generated/releases
          node bin/pmudb.js publish --registry "$registry"
        env:
          NPM_REGISTRY: ${{ vars.NPM_REGISTRY }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
