/**
 * Results as text, JSON and HTML, and the folder in which they are saved: see {@link
 * org.qresfem.report.Reports}.
 */
package org.qresfem.report;
