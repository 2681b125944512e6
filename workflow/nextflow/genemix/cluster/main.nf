process GENEMIX_CLUSTER {
    tag "$meta.id"
    label 'process_medium'

    // There is no package or image of genemix yet, so it must be on the PATH.

    input:
    tuple val(meta), path(matrix), path(samples)

    output:
    tuple val(meta), path("${prefix}")                     , emit: result
    tuple val(meta), path("${prefix}/report.html")         , emit: report, optional: true
    tuple val(meta), path("${prefix}/tables/gene-list.tsv"), emit: genes
    tuple val(meta), path("${prefix}.json")                , emit: json
    path "versions.yml"                                    , emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def sheet = samples ? "--samples $samples" : ''
    def heap = task.memory ? "-Xmx${(task.memory.mega * 0.75).intValue()}m" : ''
    prefix = task.ext.prefix ?: "${meta.id}"
    """
    GENEMIX_JAVA_OPTS="${heap} \${GENEMIX_JAVA_OPTS:-}" genemix cluster \\
        ${matrix} \\
        ${sheet} \\
        ${args} \\
        --threads ${task.cpus} \\
        --json \\
        --out ${prefix} \\
        > ${prefix}.json

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        genemix: \$(genemix --version | sed 's/^genemix //')
    END_VERSIONS
    """

    stub:
    prefix = task.ext.prefix ?: "${meta.id}"
    """
    mkdir -p ${prefix}/tables
    touch ${prefix}/report.html ${prefix}/tables/gene-list.tsv ${prefix}.json

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        genemix: \$(genemix --version | sed 's/^genemix //')
    END_VERSIONS
    """
}
