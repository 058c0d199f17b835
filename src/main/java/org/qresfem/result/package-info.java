/** What a study finds, as immutable values: start at {@link org.qresfem.result.Result}. */
package org.qresfem.result;
