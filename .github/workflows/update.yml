# In the repository's settings, allow GitHub Actions to create pull requests.
name: Update sources
on:
  schedule:
    - cron: '17 4 * * 1'
  workflow_dispatch:
concurrency: update
permissions:
  actions: write
  contents: write
  pull-requests: write
jobs:
  update:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      # The report is fuller with every document, but the update needs only those that it moves to.
      - run: node bin/pmudb.js fetch || echo "::warning::Some pinned documents could not be fetched"
      - run: node bin/pmudb.js update --markdown > "$RUNNER_TEMP/report.md"
      - run: npx --no-install prettier --write sources
      - id: pull-request
        uses: peter-evans/create-pull-request@v7
        with:
          branch: update-sources
          title: Move the pins to upstream's newest
          commit-message: Move the pins to upstream's newest
          body-path: ${{ runner.temp }}/report.md
      # A pull request that a workflow opens starts no other workflow by itself.
      - if: steps.pull-request.outputs.pull-request-number
        run: gh workflow run check.yml --ref update-sources
        env:
          GH_TOKEN: ${{ github.token }}
