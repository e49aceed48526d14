/** A small HTTP service around a model jar. */
@NullMarked
package com.example.service;

import org.jspecify.annotations.NullMarked;
