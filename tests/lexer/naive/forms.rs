//! Keyword tables, guesses and jumps along a counter give the tokens that the rules alone would.

use super::*;

fn expansion(source: &str) -> String {
    regex_automata_expand::derive_lexer(source.parse().unwrap()).to_string()
}

/// Short texts and long ones, of which the long ones are lexed by blocks.
fn texts_of(rng: &mut Rng, pieces: &str) -> Vec<String> {
    let pieces: Vec<_> = pieces.split(' ').collect();
    let mut piece = |_| {
        let mut piece = pieces[rng.usize(..pieces.len())].to_owned();
        match rng.usize(..12) {
            0 => piece = piece.to_uppercase(),
            1 => piece = piece.replacen('s', "ſ", 1),
            2 => piece = piece.replace('k', "\u{212A}"),
            3 => _ = piece.pop(),
            _ => {}
        }
        piece + [" ", " ", " ", "", "\n"][rng.usize(..5)]
    };
    (0..60).map(|text| (0..1 + text % 6 * 12).map(&mut piece).collect()).collect()
}

/// The expansion must hold each text of `has`, and none of `lacks`.
macro_rules! form {
    ($name:ident has $has:tt lacks $lacks:tt on $pieces:expr;
        $($rule:ident $priority:literal $pattern:literal $($skip:ident)?,)*) => {
        mod $name {
            use super::*;
            agrees_with_naive!(agrees on |rng: &mut Rng| texts_of(rng, &$pieces), [],
                $($rule $priority $pattern $($skip)?,)*);

            #[test]
            fn has_its_form() {
                let code = expansion(stringify!(
                    enum Token {
                        $(#[regex_dfa($pattern, priority = $priority $(, $skip)?)] $rule,)*
                    }
                ));
                let (has, lacks): (&[&str], &[&str]) = (&$has, &$lacks);
                has.iter().for_each(|text| assert!(code.contains(text), "{text} is missing"));
                lacks.iter().for_each(|text| assert!(!code.contains(text), "{text} is there"));
            }
        }
    };
}

form! { long_words
    has ["b\"ifexactly_16_bytesa_keyword_of_more_than_32_bytes_1a_keyword_of_more_than_32_bytes_2"]
    lacks ["aliased_keyword"]
    on "if exactly_16_bytes a_keyword_of_more_than_32_bytes_1 a_keyword_of_more_than_32_bytes_2 \
        a_keyword_of_more_than_32_bytes_3 a_keyword_of_more_than_32_bites_1 i8 u16 если x";
    If 9 "if", Whole 9 "exactly_16_bytes", One 9 "a_keyword_of_more_than_32_bytes_1",
    Two 9 "a_keyword_of_more_than_32_bytes_2", Type 9 "[iu](8|16)", Wide 9 "если",
    Name 8 r"[\p{L}_][\p{L}_0-9]*", Blank 7 r"\s+" skip,
}

// `_` and DEL differ in the case bit alone, as the cases of a letter do.
form! { ascii_case has ["b\"asaskkey_1order\\0", "struct Ahead"] lacks ["aliased_keyword"]
    on "as ask key_1 key\x7F1 order Self self x";
    As 9 "(?i-u)as", Ask 9 "(?i-u)ask", Key 9 "(?i-u)key_1", Order 9 "(?i-u)order",
    Own 9 "Self", Name 8 r"[A-Za-z_][A-Za-z0-9_\x7F]*", Blank 7 r"\s+" skip,
}

form! { any_case_with_ascii_names has ["b\"asaskkeysselectcurrent_timestamps\\0", "aliased_keyword"]
    lacks []
    on "as ask keys select current_timestamps order by s k š – x '";
    As 9 "(?i)as", Ask 9 "(?i)ask", Keys 9 "(?i)keys", Select 9 "(?i)select",
    Now 9 "(?i)current_timestamps", OrderBy 9 "(?i)order by", Name 8 "[A-Za-z_]+",
    Text 7 "'[^']*'", Blank 7 r"\s+" skip,
}

form! { any_case_with_unicode_names has ["b\"asaskkeysselect\\0", "aliased_keyword"] lacks []
    on "as ask keys select é s k ;";
    As 9 "(?i)as", Ask 9 "(?i)ask", Keys 9 "(?i)keys", Select 9 "(?i)select", Name 8 r"\w+",
    Any 0 r"(?s).",
}

// Without their own rules, `add` and `face` would be numbers and `Self` a type.
form! { words_of_other_rules has ["b\"ifinforwhile\\0"] lacks []
    on "add face if in for while Self fed iff";
    Add 9 "add", Face 9 "face", If 9 "if", In 9 "in", For 9 "for", While 9 "while", Own 9 "Self",
    Number 8 "[0-9a-f]+", Name 7 "[a-z]+", Type 7 "[A-Z][a-z]*", Blank 7 r"\s+",
}

form! { one_byte_tokens has ["follower"] lacks ["struct Ahead"]
    on "= == => . .5 .. ( ) ; - -1 ! !é é a 1";
    Assign 9 "=", Equal 9 "==", Arrow 9 "=>", Dot 9 r"\.", Open 9 r"\(", Close 9 r"\)",
    Minus 9 "-", Not 9 "!", Wide 9 "!é", Last 9 r";\B", Number 8 r"-?\.?[0-9]+", Name 8 "[a-z]+",
    Space 7 " +", Line 7 r"\n",
}

form! { bounded_repeats has ["struct Window"] lacks ["struct Checkpoint"]
    on format!("> < ] {0} {0} {0} {1} {1}", "<é".repeat(11), "[<a".repeat(14));
    Tag 9 "<[^>]{0,250}>", Link 9 r"\[[^\]]{40,220}\]", Any 8 "(?s).",
}

form! { counts_before_a_loop has ["struct Window", "struct Checkpoint"] lacks []
    on format!("= ; {0} {0} {0} {1} {1}", "a".repeat(37), "aé".repeat(9));
    Long 9 r"[aé \n]{210,}=", Cycle 9 r"é(?:[a \n]{110})+;", Any 8 "(?s).",
}

#[test]
fn keywords_hold_in_their_own_modes_alone() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Field, Text), skip(" ", mode(Code, Field, Text)))]
    enum Token {
        #[regex_dfa("(?i)as|ask|keys|select")]
        Keyword,
        #[regex_dfa("for|if", mode(Code, Field), priority = 1)]
        Reserved,
        #[regex_dfa("[a-zA-Z]+", mode(Code, Field), priority = -1)]
        Name,
        #[regex_dfa(r"\w+", mode = Text)]
        Word,
        #[token(".", enter = Field)]
        #[token("'", mode = Field, enter = Text)]
        Switch,
    }
    let source = r#"#[lexer(modes(A, B))] enum T {
        #[regex_dfa("(?i)as|ask|keys|select")] Keyword,
        #[regex_dfa("[a-zA-Z]+", mode(A, B), priority = -1, enter = B)] Name }"#;
    assert!(expansion(source).contains("asaskkeysselect"));
    use Token::{Keyword, Name, Reserved, Switch, Word};
    let tokens: Vec<_> = Token::lexer("ask aſ if x . ask if ' ask aſ if").flatten().collect();
    let expected =
        [Keyword, Keyword, Reserved, Name, Switch, Name, Reserved, Switch, Word, Word, Word];
    assert_eq!(tokens, expected);
}

#[test]
fn an_error_covers_the_start_of_a_keyword_in_any_case() {
    #[derive(Lexer)]
    #[lexer(recover = "prefix", skip = " ")]
    enum Token {
        #[regex_dfa("(?i)select|set|keys|kiss")]
        Keyword,
        #[regex_dfa("[A-Za-z]+", priority = -1)]
        Name,
    }
    let mut lexer = Token::lexer("ſel \u{212A}iš ſet");
    let pieces: Vec<_> =
        std::iter::from_fn(|| Some((lexer.next()?.is_ok(), lexer.slice()))).collect();
    assert_eq!(pieces, [(false, "ſel"), (false, "\u{212A}iš"), (true, "ſet")]);
}

macro_rules! many {
    ($($word:ident)*) => {
        #[test]
        fn hundreds_of_keywords_share_one_table() {
            #[derive(Lexer)]
            #[lexer(skip = " ")]
            enum Token {
                $(#[token(stringify!($word), ignore_case)] $word,)*
                #[regex_dfa("[A-Za-z]+")]
                Name,
            }
            let words = [$(stringify!($word)),*];
            let rules = words.map(|it| format!("#[token({it:?}, ignore_case)] {it},")).concat();
            let code = expansion(&format!(r#"enum T {{ {rules} #[regex_dfa("[A-Za-z]+")] X }}"#));
            assert!(code.contains(&words.concat().to_lowercase()));

            let text = words.map(|it| format!("{it} {} {it}xx ", it.to_uppercase())).concat();
            let found: Vec<_> = Token::lexer(&text).map(|token| token.unwrap() as usize).collect();
            let expected = (0..words.len()).flat_map(|word| [word, word, Token::Name as usize]);
            assert_eq!(found, expected.collect::<Vec<_>>());
        }
    };
}

many! {
    Aa Ab Ac Ad Ae Af Ag Ah Ai Aj Ak Al Am An Ao Ap Aq Ar As At Au Av Aw Ax Ay Az Ba Bb Bc Bd Be Bf
    Bg Bh Bi Bj Bk Bl Bm Bn Bo Bp Bq Br Bs Bt Bu Bv Bw Bx By Bz Ca Cb Cc Cd Ce Cf Cg Ch Ci Cj Ck Cl
    Cm Cn Co Cp Cq Cr Cs Ct Cu Cv Cw Cx Cy Cz Da Db Dc Dd De Df Dg Dh Di Dj Dk Dl Dm Dn Do Dp Dq Dr
    Ds Dt Du Dv Dw Dx Dy Dz Ea Eb Ec Ed Ee Ef Eg Eh Ei Ej Ek El Em En Eo Ep Eq Er Es Et Eu Ev Ew Ex
    Ey Ez Fa Fb Fc Fd Fe Ff Fg Fh Fi Fj Fk Fl Fm Fn Fo Fp Fq Fr Fs Ft Fu Fv Fw Fx Fy Fz Ga Gb Gc Gd
    Ge Gf Gg Gh Gi Gj Gk Gl Gm Gn Go Gp Gq Gr Gs Gt Gu Gv Gw Gx Gy Gz Ha Hb Hc Hd He Hf Hg Hh Hi Hj
    Hk Hl Hm Hn Ho Hp Hq Hr Hs Ht Hu Hv Hw Hx Hy Hz Ia Ib Ic Id Ie If Ig Ih Ii Ij Ik Il Im In Io Ip
    Iq Ir Is It Iu Iv Iw Ix Iy Iz Ja Jb Jc Jd Je Jf Jg Jh Ji Jj Jk Jl Jm Jn Jo Jp Jq Jr Js Jt Ju Jv
    Jw Jx Jy Jz Ka Kb Kc Kd Ke Kf Kg Kh Ki Kj Kk Kl Km Kn Ko Kp Kq Kr Ks Kt Ku Kv Kw Kx Ky Kz La Lb
    Lc Ld Le Lf Lg Lh Li Lj Lk Ll Lm Ln Lo Lp Lq Lr Ls Lt Lu Lv Lw Lx Ly Lz Ma Mb Mc Md Me Mf Mg Mh
    Mi Mj Mk Ml Mm Mn Mo Mp Mq Mr Ms Mt Mu Mv Mw Mx My Mz Na Nb Nc Nd Ne Nf Ng Nh Ni Nj Nk Nl Nm Nn
    No Np Nq Nr Ns Nt Nu Nv Nw Nx Ny Nz Oa Ob Oc Od Oe Of Og Oh Oi Oj Ok Ol Om On Oo Op Oq Or Os Ot
    Ou Ov Ow Ox Oy Oz Pa Pb Pc Pd Pe Pf Pg Ph Pi Pj Pk Pl Pm Pn Po Pp Pq Pr Ps Pt Pu Pv Pw Px Py Pz
    Sa Sb Sc Sd Se Sf Sg Sh Si Sj Sk Sl Sm Sn So Sp Sq Sr Ss St Su Sv Sw Sx Sy Sz
}
