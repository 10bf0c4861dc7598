//! Finding the matches, by selector or by XPath.

use crate::limits::{Exceeded, describe_excess};
use crate::scrape::page::{Failure, Settings};
use crate::select::{Budget, DocumentMode, InvalidSelector, Selector};
use crate::tree::{NodeId, Tree, known};
use crate::xpath::{Context, InvalidXPath, Item, Memory, ResultKind, Value, XPath};

pub enum Search {
    Selector(Box<Selector>),
    /// With the namespaces that the user gave, by prefix.
    XPath(XPath, Vec<(String, String)>),
}

fn too_deep(what: &str, limit: Exceeded, max_depth: u8) -> String {
    describe_excess(what, limit.name(), Some(max_depth.into()))
}

pub fn parse_selector(text: &str, max_depth: u8) -> Result<Selector, String> {
    Selector::parse(text.as_bytes(), max_depth).map_err(|cause| match cause {
        InvalidSelector::TooDeep => too_deep("selector", Exceeded::SelectorDepth, max_depth),
        _ => format!("'{text}' is not a valid selector: {cause}."),
    })
}

impl Search {
    pub fn xpath(
        text: &str,
        namespaces: Vec<(String, String)>,
        max_depth: u8,
    ) -> Result<Self, String> {
        let xpath = XPath::parse(text.as_bytes(), max_depth).map_err(|cause| match cause {
            InvalidXPath::TooDeep => too_deep("expression", Exceeded::XPathDepth, max_depth),
            _ => format!("'{text}' is not a valid XPath expression: {cause}."),
        })?;
        Ok(Self::XPath(xpath, namespaces))
    }

    pub(super) fn is_unprefixed_xpath(&self) -> bool {
        matches!(self, Self::XPath(xpath, _) if xpath.prefixes().is_empty())
    }

    pub(super) fn run(
        &self,
        tree: Tree,
        mode: DocumentMode,
        settings: &Settings,
    ) -> Result<Value, Failure> {
        let budget = Budget::new(tree, settings.limits.max_steps_per_node);
        let failure = |limit| settings.failure(limit);
        match self {
            Self::Selector(selector) => {
                let mut found = Vec::new();
                selector
                    .query_all(tree, NodeId::FIRST, mode, None, &budget, &mut found)
                    .map_err(failure)?;
                Ok(Value::Nodes(found.into_iter().map(Item::from).collect()))
            }
            Self::XPath(xpath, given) => {
                let namespaces = (xpath.prefixes().iter())
                    .map(|prefix| namespace_of(prefix, given, tree).map(<[u8]>::to_vec))
                    .collect::<Result<Vec<_>, _>>()?;
                let context = Context {
                    tree,
                    item: NodeId::FIRST.into(),
                    is_html: mode.is_html,
                    is_lone_attribute: false,
                    namespaces: &namespaces,
                };
                xpath
                    .evaluate(context, ResultKind::Any, &mut Memory::default(), &budget)
                    .map_err(failure)
            }
        }
    }
}

/// The namespace of an XPath prefix: the user's if given, else the document's first declaration,
/// else the conventional one.
fn namespace_of<'a>(
    prefix: &[u8],
    given: &'a [(String, String)],
    tree: Tree<'a>,
) -> Result<&'a [u8], Failure> {
    if let Some((_, url)) = given.iter().rfind(|(name, _)| name.as_bytes() == prefix) {
        return Ok(url.as_bytes());
    }
    let declaration = (tree.descendants(NodeId::FIRST))
        .filter(|&id| tree.is_element(id))
        .flat_map(|id| tree.attributes_of(id))
        .find(|found| tree.qualified_name(found.name).strip_prefix(b"xmlns:") == Some(prefix));
    let conventional = match (declaration, prefix) {
        (Some(declaration), _) => return Ok(tree.text(declaration.value)),
        (_, b"xml") => known::XML_NAMESPACE,
        (_, b"svg") => known::SVG_NAMESPACE,
        (_, b"math") => known::MATHML_NAMESPACE,
        (_, b"xlink") => known::XLINK_NAMESPACE,
        _ => {
            // Recovery gives an undeclared prefix a namespace, with no attribute to declare it.
            let used = (tree.descendants(NodeId::FIRST))
                .filter(|&id| tree.is_element(id))
                .flat_map(|id| {
                    let attributes = tree.attributes_of(id).iter();
                    let own = (tree.head(id).name(), tree.element_namespace(id));
                    std::iter::once(own)
                        .chain(attributes.map(|it| (it.name, tree.namespace(it.name))))
                })
                .find(|&(name, namespace)| {
                    namespace != known::EMPTY && tree.prefix(name) == prefix
                });
            if let Some((_, namespace)) = used {
                return Ok(tree.qualified_name(namespace));
            }
            let prefix = String::from_utf8_lossy(prefix);
            return Err(Failure {
                code: "ERR_NAMESPACE",
                message: format!(
                    "The document does not declare the prefix {prefix}. Give --namespace {prefix}=URL."
                ),
            });
        }
    };
    Ok(tree.qualified_name(conventional))
}
