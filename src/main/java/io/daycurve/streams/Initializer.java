package io.daycurve.streams;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Tells NullAway, which goes by the name, that Streams calls this method before any other and it may set fields. */
@Target(ElementType.METHOD)
@interface Initializer {}
