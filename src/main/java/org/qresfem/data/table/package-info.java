/** Turns a file of any format into named columns of text. It knows nothing of dilemmas. */
package org.qresfem.data.table;
