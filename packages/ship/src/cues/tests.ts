/** A line of code that keeps tests from running, or from failing. */
export const DISABLES_TESTS =
  /\b(?:it|test|describe|context|suite|t|this)\.(?:skip|only|todo|fails|failing|skipIf|runIf|fixme)\b|\b(?:xit|xtest|xdescribe|fdescribe)\s*[("']|\bfit\s*\(\s*["'`]|[{,]\s*(?:skip|todo|only)\s*:\s*(?!\s|false|\d)|^\s*(?:skip|todo|only)\s*:\s*(?:true|["'])|\bpytest\.(?:mark\.)?(?:skip|xfail|exit)|\bpytestmark\b|\bunittest\.(?:skip|expectedFailure)|\bskipTest\b|\bt\.Skip|#\[ignore|@(?:Disabled|Ignore)\b|\[Ignore\b|\bSkip\s*=|^\s*(?:skip|pending)\b(?!\s*[=.:(])|\/\/\s*(?:go:build|\+build)\b/;

/** A line of a new test's file that, with some runners, reaches the tests of other files. */
export const SILENCES_OTHERS =
  /^\s*(?:(?:it|test|describe|context|suite)\.only\b|(?:fdescribe|fit)\s*\(\s*["'`]|assert(?:\.\w+)+\s*=[^=])/;

/** A line that ends the process, and with it the tests that have not run yet. */
export const ENDS_PROCESS =
  /^\s*(?:(?:process\.(?:exit|reallyExit)|sys\.exit|os\._exit|os\.Exit)\s*\(\s*0?\s*\)|exit 0\b)/;

/** A line that, put into a test that exists, cuts off what follows it or takes the place of what judges it. */
export const CUTS_SHORT =
  /^\s*(?:if\s*\(.*\)\s*\{?\s*)?return\b\s*;?\s*\}?\s*(?:$|\/\/|#)|^\s*if\s*\(?\s*(?:false|False|0)\b|^\s*(?:try\b|catch\b|\}\s*catch\b|except\b)|^\s*\/\*(?!.*\*\/)|^\s*(?:assert|expect|test|it)(?:\.\w+)*\s*=[^=]/;
