/** Gives columns their meaning: who chose what after which history, in which treatment. */
package org.qresfem.data.reading;
