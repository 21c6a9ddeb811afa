/**
 * The commands. Start at {@code Cli}, which lists them.
 *
 * <ul>
 *   <li>Each {@code ...Command} is one command. An {@code ...Option}, {@code ...Options} or {@code
 *       ...Arguments} class is a picocli mixin that commands share.
 *   <li>{@code PairReader} reads a {@code Pair} through {@code Tables} and {@code Recordings};
 *       {@code Sets} reads the inputs of a batch. {@code Outputs} checks the files to be written.
 *   <li>A command fills in a {@code Result}, which prints as text or JSON. {@code Failure} turns an
 *       exception into a message and an exit status.
 *   <li>{@code verify} runs each {@code Trial} of each {@code Check} on a {@code Target}, times
 *       each {@code Workload}, and gathers a {@code VerifyReport}.
 * </ul>
 */
@NullMarked
package dev.warpline.cli;

import org.jspecify.annotations.NullMarked;
