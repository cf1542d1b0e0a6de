package org.shredgw.camel;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.WrappedFile;
import org.apache.camel.component.file.FileConsumer;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileConfiguration;
import org.apache.camel.component.file.GenericFileConsumer;
import org.apache.camel.component.file.GenericFileOperations;
import org.apache.camel.support.ObjectHelper;
import org.apache.camel.util.ReflectionHelper;
import org.shredgw.core.files.Folders;
import org.shredgw.job.watch.Watcher;

/**
 * camel-file's consumer, taught that a folder is an entry like any other. It brings the schedule, the filters and the
 * order; it offers every entry to the watcher on every poll, and never moves, locks or opens one.
 */
final class InboxListing extends FileEndpoint {
    private final Path inbox;
    private final Watcher watcher;

    InboxListing(GwEndpoint owner, Path inbox, Watcher watcher) {
        super("file:gw-inbox", owner.getCamelContext().getComponent("file"));
        this.inbox = inbox;
        this.watcher = watcher;
        setCamelContext(owner.getCamelContext());
        setConfiguration(new GenericFileConfiguration());
        setFile(inbox.toFile());
        setAutoCreate(false);
        setNoop(true);
        setIdempotent(false);
        setReadLock("none");
        setInitialDelay(0);
    }

    /** A consumer that offers each entry. */
    FileConsumer listing() throws Exception {
        Processor offer = exchange -> {
            if (exchange.getIn().getBody() instanceof WrappedFile<?> file && file.getFile() instanceof Entry entry) {
                watcher.offer(entry.path);
            }
        };
        FileConsumer consumer = createConsumer(offer);
        consumer.setCustomProcessor(offer);
        consumer.setRetrieveFile(false);
        return consumer;
    }

    @Override
    protected FileConsumer newFileConsumer(Processor processor, GenericFileOperations<File> operations) {
        return new Lister(processor, operations);
    }

    private final class Lister extends FileConsumer {
        Lister(Processor processor, GenericFileOperations<File> operations) {
            super(InboxListing.this, processor, operations, InboxListing.this.createGenericFileStrategy());
        }

        @Override
        protected boolean pollDirectory(Exchange dynamic, String name, List<GenericFile<File>> found, int depth) {
            return list(
                    found,
                    file -> isMatched(
                            dynamic,
                            () -> file,
                            file.getFileNameOnly(),
                            file.getAbsoluteFilePath(),
                            file::getFileNameOnly,
                            false,
                            new File[0]));
        }

        /** Camel 4.10 calls this in place of the other, and its isMatched takes no exchange either. */
        @SuppressWarnings({"UnusedMethod", "UnusedVariable", "EffectivelyPrivate", "ProtectedMembersInFinalClass"})
        protected boolean pollDirectory(String name, List<GenericFile<File>> found, int depth) {
            Method isMatched = ReflectionHelper.findMethod(
                    GenericFileConsumer.class,
                    "isMatched",
                    Supplier.class,
                    String.class,
                    String.class,
                    Supplier.class,
                    boolean.class,
                    Object[].class);
            Objects.requireNonNull(isMatched).setAccessible(true);
            return list(found, file -> {
                Supplier<GenericFile<File>> same = () -> file;
                Supplier<String> entry = file::getFileNameOnly;
                return Boolean.TRUE.equals(ObjectHelper.invokeMethod(
                        isMatched, this, same, entry.get(), file.getAbsoluteFilePath(), entry, false, new File[0]));
            });
        }

        private boolean list(List<GenericFile<File>> found, Predicate<GenericFile<File>> matches) {
            entries().stream()
                    .map(path -> asGenericFile(inbox.toString(), new Entry(path), null, false))
                    .filter(matches)
                    .forEach(found::add);
            watcher.sweep();
            return true;
        }
    }

    private List<Path> entries() {
        try {
            return Folders.list(inbox);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** A File holds its name as text, which loses bytes that are not valid in the locale. */
    private static final class Entry extends File {
        private static final long serialVersionUID = 1L;

        private final transient Path path;

        Entry(Path path) {
            super(path.toString());
            this.path = path;
        }

        @Override
        public Path toPath() {
            return path;
        }
    }
}
