//! The names that CATIA shows in other languages.

/// English, then French, German, Spanish, Italian, Chinese, Japanese, Korean and Russian, as far as each is known.
const SYNONYMS: &[(&str, &str)] = &[
    ("Body", "Corps|Körper|Cuerpo|Corpo|几何体|ボディー|ﾎﾞﾃﾞｨｰ|바디|Тело"),
    (
        "PartBody",
        "Corps principal|Hauptkörper|Cuerpo principal|Corpo parte|零件几何体|パーツ ボディー|ﾊﾟｰﾂ ﾎﾞﾃﾞｨｰ|파트 바디",
    ),
    ("AbsoluteAxis", "Repère|Absolute Achse|Eje absoluto|Asse assoluto|绝对轴|絶対座標|절대 축"),
    ("HDirection", "Axe horizontal|H-Richtung|Dirección H|Direzione H|横向|横方向"),
    ("VDirection", "Axe vertical|V-Richtung|Dirección V|Direzione V|纵向|縦方向"),
    ("Origin", "Origine|Ursprung|Origen|原点|원점"),
    ("Mark", "Empreinte|Markierung|标记"),
    ("Sketch", "Esquisse|Skizze|Schizzo|草图|スケッチ|ｽｹｯﾁ|스케치|Эскиз"),
    ("Pad", "Extrusion|Block|Prisma|凸台|パッド|ﾊﾟｯﾄﾞ|패드"),
    ("Pocket", "Poche|Tasche|Tasca|凹槽|ポケット|ﾎﾟｹｯﾄ|포켓"),
    ("Shaft", "Révolution|Welle|旋转体|シャフト|ｼｬﾌﾄ"),
    ("Groove", "Gorge|Nut|旋转槽|溝"),
    ("Rib", "Nervure|Rippe|肋"),
    ("Slot", "Rainure|Rille|开槽"),
    ("Stiffener", "Raidisseur|Versteifung|加强肋"),
    ("Hole", "Trou|Bohrung|Agujero|Foro|孔|穴"),
    ("EdgeFillet", "Congé arête|Kantenverrundung|倒圆角"),
    ("Chamfer", "Chanfrein|Fase|Chaflán|Smusso|倒角|面取り"),
    ("Shell", "Coque|Schalenelement|盒体|シェル|ｼｪﾙ"),
    ("Draft", "Dépouille|Auszugsschräge|拔模"),
    ("Mirror", "Symétrie|Spiegeln|镜像"),
    ("RectPattern", "Répétition rectangulaire|Rechteckmuster|矩形阵列"),
    ("CircPattern", "Répétition circulaire|Kreismuster|圆形阵列"),
    ("Thread", "Filetage|Taraudage|Gewinde|螺纹"),
    (
        "Geometrical Set",
        "Set géométrique|Geometrisches Set|Conjunto geométrico|Gruppo geometrico|几何图形集|形状セット|形状ｾｯﾄ|Open_body",
    ),
    ("Plane", "Plan|Ebene|Plano|Piano|平面"),
    ("Point", "Punkt|Punto|点"),
    ("Line", "Droite|Linie|Línea|Linea|直线|直線"),
    ("Circle", "Cercle|Kreis|Círculo|Cerchio|圆|円"),
    ("FirstLimit", "Première limite|Begrenzung1|第一限制"),
    ("SecondLimit", "Seconde limite|Begrenzung2|第二限制"),
    ("Length", "Longueur|Länge|Longitud|Lunghezza|长度|長さ"),
    ("Offset", "Décalage|偏移"),
    ("Angle", "Winkel|角度"),
    ("Radius", "Rayon|Radio|Raggio|半径"),
    ("Diameter", "Diamètre|Durchmesser|Diámetro|Diametro|直径"),
    ("Depth", "Profondeur|Tiefe|Profundidad|Profondità|深度|深さ"),
];

/// It keeps a serial number.
pub fn in_english(name: &str) -> String {
    let stem = name.split('.').next().unwrap_or(name);
    let known = SYNONYMS.iter().find(|(_, others)| others.split('|').any(|other| other == stem));
    known.map_or_else(|| name.into(), |(english, _)| format!("{english}{}", &name[stem.len()..]))
}

/// Whether it may be one of CATIA's own names, in a language that the table lacks.
pub fn is_untranslated(name: &str) -> bool {
    !name.is_ascii() && in_english(name) == name
}
