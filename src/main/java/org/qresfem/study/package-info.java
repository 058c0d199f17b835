/**
 * What a researcher asks for. {@link org.qresfem.study.Study} analyses an experiment, and the other
 * types here help to plan one.
 */
package org.qresfem.study;
