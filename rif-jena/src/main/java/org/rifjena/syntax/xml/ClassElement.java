package org.rifjena.syntax.xml;

import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/** The binding of a capitalised element, such as {@code Frame} or {@code Const}. */
@XmlRootElement(name = ClassElement.STRIPE)
@XmlAccessorType(XmlAccessType.NONE)
final class ClassElement extends Markup {
    static final String STRIPE = "class";

    @XmlAttribute
    @Nullable
    String type;

    /** Core 2007's name for the type. */
    @XmlAttribute
    @Nullable
    String sort;

    @XmlAttribute(namespace = XMLConstants.XML_NS_URI)
    @Nullable
    String lang;

    @XmlAttribute
    @Nullable
    String dialect;

    /** What the element was read as (null if it is unknown or has a fault), or is to be written from. */
    @Nullable
    Object value;
}
