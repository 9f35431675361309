/** The last part of a path. */
export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Is this the path of a step file, such as `steps/step-02-vision.md`? */
export function isStepFile(path: string): boolean {
  const name = fileNameOf(path);
  return (
    /^step[-_\d][\w.-]*\.md$/i.test(name) && !/[-.]template\.md$/i.test(name.replace(/^step[-_]?(?:[a-z]-)?\d.*/i, ""))
  );
}

/** Is this a step that only finds the place in a half-finished document, such as `step-01b-continue.md`? */
export function isResumeStep(path: string): boolean {
  return /^step[-_]?(?:[a-z]-)?\d+[a-z]?-(?:continue|continuation|resume)\.md$/i.test(fileNameOf(path));
}
