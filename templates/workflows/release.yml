# It needs the secret NPM_TOKEN. The variable NPM_REGISTRY names a registry other than npm's default.
name: Release
on: workflow_dispatch
concurrency: release
permissions:
  contents: read
jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      # Without a document, its descriptions and metrics would be missing from the packages.
      - run: npx --no-install pmudb fetch
      - run: npx --no-install pmudb build
      - name: Pack what changed, and publish it
        run: |
          registry="${NPM_REGISTRY:-$(npm config get registry)}"
          address="${registry#*:}"
          npm config set "${address%/}/:_authToken" "\${NPM_TOKEN}"
          npx --no-install pmudb release --registry "$registry"
          npx --no-install pmudb publish --registry "$registry"
        env:
          NPM_REGISTRY: ${{ vars.NPM_REGISTRY }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
