const IN_TEST_FOLDER =
  /(?:^|\/)(?:tests?|spec|e2e|cypress|testdata|__(?:tests|mocks|snapshots|fixtures)__|[\w.]+\.Tests?)\//;
const NAMED_AS_TEST =
  /(?:^|\/)(?:tests?\.\w+|test[-_][^/]*\.\w+|[^/]*[-_.](?:test|spec|cy|test-d)\.[\w.]+|[^/]*[a-z\d](?:Tests?|Spec|IT)\.\w+|[^/]*\.(?:snap|feature|bats))$/;
const PROSE = /\.(?:md|mdx|rst|adoc)$/i;

/** Whether a path is a test's, or that of something which only tests use. */
export function isTestFile(path: string): boolean {
  return IN_TEST_FOLDER.test(path)
    ? !/(?:^|\/)README[^/]*$/i.test(path)
    : NAMED_AS_TEST.test(path) && !PROSE.test(path);
}
