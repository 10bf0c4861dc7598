//! The limits that keep one input from exhausting the process's memory or time.
//! `docs/reference/limits.md` describes them, and `lib/native/limits.ts` has their defaults.

/// A limit that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    InputSize,
    TreeSize,
    Depth,
    Attributes,
    NodesPerByte,
    StepsPerByte,
    StepsPerNode,
    EntityExpansion,
    TokenSize,
    SelectorDepth,
    XPathDepth,
    DistinctNames,
    StoreSize,
    ResultSize,
}

impl Exceeded {
    /// TypeScript's `LimitName` is generated from these.
    pub const ALL: [Self; 14] = [
        Self::InputSize,
        Self::TreeSize,
        Self::Depth,
        Self::Attributes,
        Self::NodesPerByte,
        Self::StepsPerByte,
        Self::StepsPerNode,
        Self::EntityExpansion,
        Self::TokenSize,
        Self::SelectorDepth,
        Self::XPathDepth,
        Self::DistinctNames,
        Self::StoreSize,
        Self::ResultSize,
    ];

    /// The name that `LimitError.limit` reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::InputSize => "maxInputSize",
            Self::TreeSize => "maxTreeSize",
            Self::Depth => "maxDepth",
            Self::Attributes => "maxAttributes",
            Self::NodesPerByte => "maxNodesPerByte",
            Self::StepsPerByte => "maxStepsPerByte",
            Self::StepsPerNode => "maxStepsPerNode",
            Self::EntityExpansion => "maxEntityExpansion",
            Self::TokenSize => "maxTokenSize",
            Self::SelectorDepth => "maxSelectorDepth",
            Self::XPathDepth => "maxXPathDepth",
            Self::DistinctNames => "distinctNames",
            Self::StoreSize => "documentSize",
            Self::ResultSize => "resultSize",
        }
    }
}

/// The sentence for a passed limit in a batch's records and the commands' output.
pub fn describe_excess(subject: &str, name: &str, value: Option<usize>) -> String {
    let value = value.map_or_else(String::new, |value| format!(", which is {value}"));
    format!("The {subject} passes the limit {name}{value}.")
}

/// JavaScript reads a store's offsets as signed 32-bit integers.
pub const MAX_STORE_BYTES: usize = i32::MAX as usize;
/// The most JSON that one page may yield. Nested matches repeat each other's text, so a small page
/// could otherwise fill the memory.
pub const MAX_RESULT_BYTES: usize = 256 << 20;
/// The ceiling of `max_attributes`. A document has no more names than that.
pub const MOST_ATTRIBUTES: usize = 1 << 20;
/// The ceiling of nesting in selectors and XPath. Their parsers and evaluators recurse on it.
pub const DEEPEST_QUERY: u8 = u8::MAX;

/// A table of more names than this outgrows the processor's caches, and each search of it is slow.
pub const CACHED_NAMES: usize = 1 << 15;

/// Added to an input's length when its limit on nodes is computed, so that a short input has a
/// useful allowance.
const BYTES_ADDED_FOR_NODES: usize = 256 << 10;
/// The same for its limit on steps, which are units of parsing work.
const BYTES_ADDED_FOR_STEPS: usize = 4 << 20;
/// The total steps of a parse are capped at those of an input of this length, however long the
/// input is. That is enough to build `TREE_SIZE_FOR_TOTAL_STEPS` from real markup, and a higher
/// `max_tree_size` raises the cap.
const BYTES_FOR_TOTAL_STEPS: usize = 16 << 20;
const TREE_SIZE_FOR_TOTAL_STEPS: usize = 256 << 20;
/// This many bytes of copied text count as one node, since that is the size of a node.
const TEXT_PER_NODE: usize = 32;

/// The limits that an option can set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub max_input_size: usize,
    pub max_tree_size: usize,
    /// How many elements may be open at once.
    pub max_depth: usize,
    pub max_attributes: usize,
    pub max_nodes_per_byte: usize,
    pub max_steps_per_byte: usize,
    /// The most steps that a selector or an XPath expression may take for each node of the tree.
    pub max_steps_per_node: usize,
    /// Whether `max_steps_per_byte` also bounds all the work of a parse.
    pub bounds_total_steps: bool,
    /// How many bytes entities and attribute defaults may add in all, or in a stream at once.
    pub max_entity_expansion: usize,
    pub max_token_size: usize,
    pub query_depths: QueryDepths,
}

/// How deep parentheses and brackets may nest. Neither is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QueryDepths {
    pub selector: u8,
    pub xpath: u8,
}

impl Limits {
    /// Each limit at its ceiling.
    pub const NONE: Self = Self {
        max_input_size: usize::MAX,
        max_tree_size: usize::MAX,
        max_depth: usize::MAX,
        max_attributes: MOST_ATTRIBUTES,
        max_nodes_per_byte: usize::MAX,
        max_steps_per_byte: usize::MAX,
        max_steps_per_node: usize::MAX,
        bounds_total_steps: true,
        max_entity_expansion: usize::MAX,
        max_token_size: usize::MAX,
        query_depths: QueryDepths {
            selector: DEEPEST_QUERY,
            xpath: DEEPEST_QUERY,
        },
    };

    /// The configured value of a limit. `None` for the fixed limits of a store.
    pub fn value_of(&self, limit: Exceeded) -> Option<usize> {
        Some(match limit {
            Exceeded::InputSize => self.max_input_size,
            Exceeded::TreeSize => self.max_tree_size,
            Exceeded::Depth => self.max_depth,
            Exceeded::Attributes => self.max_attributes,
            Exceeded::NodesPerByte => self.max_nodes_per_byte,
            Exceeded::StepsPerByte => self.max_steps_per_byte,
            Exceeded::StepsPerNode => self.max_steps_per_node,
            Exceeded::EntityExpansion => self.max_entity_expansion,
            Exceeded::TokenSize => self.max_token_size,
            Exceeded::SelectorDepth => self.query_depths.selector.into(),
            Exceeded::XPathDepth => self.query_depths.xpath.into(),
            Exceeded::ResultSize => MAX_RESULT_BYTES,
            Exceeded::DistinctNames | Exceeded::StoreSize => return None,
        })
    }

    pub fn most_steps(&self, input_bytes: usize) -> u64 {
        let bytes = input_bytes.saturating_add(BYTES_ADDED_FOR_STEPS);
        (self.max_steps_per_byte as u64).saturating_mul(bytes as u64)
    }

    /// The most steps that one parse may take, whatever the length of its input.
    pub fn most_total_steps(&self) -> u64 {
        if !self.bounds_total_steps {
            return u64::MAX;
        }
        let tree_size = self.max_tree_size.max(TREE_SIZE_FOR_TOTAL_STEPS);
        let bytes = tree_size / (TREE_SIZE_FOR_TOTAL_STEPS / BYTES_FOR_TOTAL_STEPS);
        (self.max_steps_per_byte as u64).saturating_mul(bytes as u64)
    }

    /// The largest tree that this much input may produce.
    pub fn heaviest_tree(&self, input_bytes: usize) -> Weight {
        Weight {
            nodes: (self.max_nodes_per_byte).saturating_mul(input_bytes + BYTES_ADDED_FOR_NODES),
            bytes: self.max_tree_size,
        }
    }
}

/// The size of a tree, as the limits measure it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Weight {
    /// Nodes and attributes together.
    pub nodes: usize,
    pub bytes: usize,
}

impl Weight {
    pub fn of_bytes(bytes: usize) -> Self {
        Self { nodes: 0, bytes }
    }

    /// The weight of text that the tree has more often than the input does. It counts even where
    /// the copies share a span, since cloning or serializing the tree writes each in full.
    pub fn of_copied_text(bytes: usize) -> Self {
        let nodes = bytes / TEXT_PER_NODE;
        Self { nodes, bytes }
    }

    pub fn check(self, most: Self) -> Result<(), Exceeded> {
        if self.nodes > most.nodes {
            Err(Exceeded::NodesPerByte)
        } else if self.bytes > most.bytes {
            Err(Exceeded::TreeSize)
        } else {
            Ok(())
        }
    }
}

impl std::ops::Add for Weight {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            nodes: self.nodes + other.nodes,
            bytes: self.bytes + other.bytes,
        }
    }
}
