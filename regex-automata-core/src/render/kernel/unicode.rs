//! The constants that classify input. Items that tell the same characters apart share them.

use super::table::data_table;
use crate::plan::classifier::{Classifier, Wide};
use crate::plan::unicode::{PackedRuns, Partition, Trie};
use crate::render::{Code, Helper, Key, Name, Scope, code};
use crate::support::CollectVec;

impl Scope {
    /// A `&Classes`.
    pub(crate) fn classes(&self, classifier: &Classifier) -> Name {
        let narrow = if self.target.is_small {
            classifier.byte_ranges()
        } else {
            classifier.lone_byte_classes()
        };
        let (partitions, class_of_category) = match &classifier.wide {
            Wide::Decoded(categories) => {
                self.helper(Helper::Trie, "");
                (&categories.partitions[..], &categories.classes[..])
            }
            _ => (&[][..], &[][..]),
        };
        let names = partitions.iter().map(|partition| self.partition(partition)).collect_vec();
        let numbers =
            partitions.iter().map(|it| self.number_of(&Key::Partition(it.clone()))).collect_vec();
        let count = classifier.class_count;
        self.share(Key::Classes(narrow.clone(), numbers, class_of_category.to_vec(), count), |name| {
            let class_of_category = data_table(&class_of_category.iter().map(|it| it.index()).collect_vec());
            let wide = match classifier.wide {
                Wide::Absent => code!([] Wide),
                _ if self.target.is_small => code! { [names = Code::list(names, ","), class_of_category]
                    Wide { partitions: &[#names], class_of_category: #class_of_category }
                },
                _ => code! { [categories = names.first().cloned().unwrap_or_else(|| self.partition(&Partition::default())), class_of_category]
                    Wide { categories: #categories, class_of_category: #class_of_category }
                },
            };
            let narrow = Code::byte_string(&narrow.iter().map(|&it| it as u8).collect_vec());
            self.helper(Helper::ReadText, "");
            code! { [name, narrow, wide, count]
                pub const #name: &Classes = &Classes { narrow: #narrow, wide: #wide, count: #count };
            }
        })
    }

    fn partition(&self, partition: &Partition) -> Name {
        self.share(Key::Partition(partition.clone()), |name| {
            if self.target.is_small {
                let PackedRuns { blocks, values, radix } = PackedRuns::of(partition);
                return code! { [name, blocks = Code::byte_string(&blocks), values = data_table(&values), radix]
                    pub const #name: &Runs = &Runs(#blocks, #values, #radix);
                };
            }
            let Trie { top, middle, leaves } = Trie::of(partition);
            code! { [name, top = data_table(&top), middle = data_table(&middle), leaves = data_table(&leaves)]
                pub const #name: &Trie = &Trie { top: #top, middle: #middle, leaves: #leaves };
            }
        })
    }

    /// A `Table` of the code points at which the class changes, in order, with zeros after them.
    pub(crate) fn range_starts(&self, classifier: &Classifier) -> Name {
        let starts = classifier.wide_ranges.iter().map(|range| range.0 as usize).collect_vec();
        self.helper(Helper::Table, "");
        self.share(
            Key::RangeStarts(starts.clone()),
            |name| code!([name, table = data_table(&starts)] pub const #name: Table = #table;),
        )
    }
}
