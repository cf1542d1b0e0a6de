package org.shredgw.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;

/** Fills the templates of src/main/jte, which the build has turned into classes. They escape every text. */
public final class Templates {
    private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(
            null, ContentType.Html, Templates.class.getClassLoader(), Templates.class.getPackageName());

    private Templates() {}

    public static String fill(String template, Object model) {
        StringOutput text = new StringOutput();
        ENGINE.render(template, model, text);
        return text.toString().stripLeading();
    }
}
