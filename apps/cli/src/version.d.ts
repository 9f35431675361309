/** Put in by the build. */
declare const STEPWRIGHT_VERSION: string;
