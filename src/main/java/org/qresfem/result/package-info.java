/**
 * What a study finds, as immutable values: start at {@link org.qresfem.result.Result}.
 *
 * <h2>How these types may grow</h2>
 *
 * <p>A later release may add components to the end of any record here. It keeps every accessor and
 * every earlier constructor, which then leaves the new components NaN, null or empty, as does a
 * saved result that lacks them. It may also add keys to a map, constants to {@link
 * org.qresfem.result.Scope} and default methods to {@link org.qresfem.result.DrawTable}.
 *
 * <p>So read a record through its accessors. Do not take it apart with a record pattern, which must
 * name every component, or rely on its {@code toString}; and give a switch on a scope a default.
 */
package org.qresfem.result;
