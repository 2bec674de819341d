package org.rifjena.syntax.xml;

import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import org.jspecify.annotations.Nullable;

/** The binding of a lower-case element, such as {@code formula} or {@code slot}. */
@XmlRootElement(name = RoleElement.STRIPE)
@XmlAccessorType(XmlAccessType.NONE)
final class RoleElement extends Markup {
    static final String STRIPE = "role";

    @XmlAttribute
    @Nullable
    String ordered;
}
